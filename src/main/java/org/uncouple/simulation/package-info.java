/** Path samplers, joint and marginal, and the ensembles that they draw. */
package org.uncouple.simulation;
