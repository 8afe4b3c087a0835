/** Result files: CSV, JSON, and the folder that holds them. */
package org.uncouple.report;
