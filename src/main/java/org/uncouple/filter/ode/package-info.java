/** Differential equations, stiff ones included, stepped without allocation. */
package org.uncouple.filter.ode;
