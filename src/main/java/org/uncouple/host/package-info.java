/** Adapters that run uncouple inside other programs. They hold no science. */
package org.uncouple.host;
