/**
 * The Java API. Start at {@link org.uncouple.Uncouple}.
 *
 * <p>What is marked {@code @API(status = STABLE)} here is promised for good. Everything else, and
 * every other package, is internal and may change in any release.
 */
package org.uncouple;
