/** An ensemble on Apache Spark. Only the Maven profile "spark" compiles this package. */
package org.uncouple.spark;
