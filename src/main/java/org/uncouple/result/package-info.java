/** What a run found, as plain values that merge exactly. */
package org.uncouple.result;
