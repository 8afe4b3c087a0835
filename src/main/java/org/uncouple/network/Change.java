package org.uncouple.network;

/** What one firing adds to one species: net, and never 0. */
public record Change(int species, int amount) {}
