package org.uncouple.repository;

/** Hears how a download is going. Interrupting the calling thread cancels the download. */
@FunctionalInterface
public interface DownloadListener {
  /** Ignores everything. */
  DownloadListener NONE = (name, received, total) -> {};

  /** Reports bytes so far, from 0 again after a retry. The total is -1 where it is not known. */
  void progress(String name, long received, long total);
}
