/**
 * Getting bytes: files, standard input, archives, BioModels and its cache. Nothing here parses a
 * model, and nothing here depends on another package of ours.
 */
package org.uncouple.repository;
