/** Immutable reaction networks in molecule counts, with their own expression tree. */
package org.uncouple.network;
