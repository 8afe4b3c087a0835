/** The moment filter: conditional mean and covariance, closed at the third cumulant. */
package org.uncouple.filter.moment;
