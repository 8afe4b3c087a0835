/**
 * Converting whole collections. Models are converted in worker processes, because only a process
 * can be stopped at a time limit, or run out of memory, without harm to the rest.
 */
package org.uncouple.batch;
