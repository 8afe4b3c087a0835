/**
 * How much of an environment's noise reaches the target, and the shortcuts that leave some of it
 * out: baselines for simulation, and distributions in closed form.
 */
package org.uncouple.noise;
