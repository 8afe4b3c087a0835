/** report.html: one page without scripts, fonts or links to other files. */
package org.uncouple.report.page;
