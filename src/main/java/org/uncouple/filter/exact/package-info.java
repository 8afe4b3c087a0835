/**
 * The exact filter, for components whose variables are molecule counts. {@link
 * org.uncouple.filter.exact.ExactFilters} is the way in.
 */
package org.uncouple.filter.exact;
