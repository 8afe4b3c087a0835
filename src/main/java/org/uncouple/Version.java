package org.uncouple;

/** The release. A test holds it to the version in pom.xml. */
final class Version {
  static final String NUMBER = "1.0.0";

  private Version() {}
}
