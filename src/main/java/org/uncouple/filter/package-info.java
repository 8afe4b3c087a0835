/** Filters that stand in for a removed environment, behind one interface. */
package org.uncouple.filter;
