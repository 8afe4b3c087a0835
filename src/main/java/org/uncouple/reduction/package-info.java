/** The split of a network into target and environment, and the reduced model as symbols. */
package org.uncouple.reduction;
