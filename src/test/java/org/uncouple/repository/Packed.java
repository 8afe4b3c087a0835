package org.uncouple.repository;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;

/** Builds archives for tests. Entries are names, each followed by its bytes or text. */
public final class Packed {
  private Packed() {}

  static byte[] sbml(String id) {
    return bytes("<?xml version='1.0'?>\n<sbml level='3'><model id='" + id + "'/></sbml>\n");
  }

  static String manifest(String master) {
    return "<omexManifest><content location='" + master + "' master='true'/></omexManifest>";
  }

  public static byte[] zip(Object... entries) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(packed)) {
      // Level 0 leaves the content in plain sight, for a test to damage.
      zip.setLevel(0);
      for (int i = 0; i < entries.length; i += 2) {
        zip.putNextEntry(new ZipEntry((String) entries[i]));
        zip.write(bytes(entries[i + 1]));
      }
    }
    return packed.toByteArray();
  }

  static byte[] tar(Object... entries) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(packed)) {
      for (int i = 0; i < entries.length; i += 2) {
        TarArchiveEntry entry = new TarArchiveEntry((String) entries[i]);
        entry.setSize(bytes(entries[i + 1]).length);
        tar.putArchiveEntry(entry);
        tar.write(bytes(entries[i + 1]));
        tar.closeArchiveEntry();
      }
    }
    return packed.toByteArray();
  }

  /** The method is gz, xz or bzip2. */
  static byte[] compress(String method, byte[] plain) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out =
        new CompressorStreamFactory().createCompressorOutputStream(method, packed)) {
      out.write(plain);
    }
    return packed.toByteArray();
  }

  static byte[] bytes(Object content) {
    return content instanceof byte[] bytes ? bytes : content.toString().getBytes(UTF_8);
  }
}
