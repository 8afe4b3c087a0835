/**
 * The Java API. Start at {@link org.uncouple.Uncouple}.
 *
 * <p>What is marked {@code @API(status = STABLE)} here is promised for good. Whatever is not marked
 * so, here or in another package, is internal and may change in any release.
 */
package org.uncouple;
