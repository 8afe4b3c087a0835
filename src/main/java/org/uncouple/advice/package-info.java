/** Which split and which filter to choose, and what to warn of. */
package org.uncouple.advice;
