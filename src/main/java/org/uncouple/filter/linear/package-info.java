/** Linear environments of any size, reduced to what the target sees, and the linear filter. */
package org.uncouple.filter.linear;
