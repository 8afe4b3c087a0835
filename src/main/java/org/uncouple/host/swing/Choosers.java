package org.uncouple.host.swing;

import java.awt.Component;
import java.io.File;
import java.nio.file.Path;
import java.util.Optional;
import javax.swing.JFileChooser;
import javax.swing.JOptionPane;
import org.jspecify.annotations.Nullable;

/** Asks for files and folders, starting where the user last was. */
final class Choosers {
  private final Component parent;
  private @Nullable File folder;

  Choosers(Component parent) {
    this.parent = parent;
  }

  /** Starts beside this file from now on, if it is one. */
  void startBeside(String source) {
    File file = new File(source);
    if (file.isFile()) {
      folder = file.getAbsoluteFile().getParentFile();
    }
  }

  Optional<Path> model() {
    JFileChooser chooser = chooser("Open an SBML, COMBINE or COPASI file");
    return answer(chooser, chooser.showOpenDialog(parent));
  }

  Optional<Path> newFile(String title, String name) {
    JFileChooser chooser = chooser(title);
    chooser.setSelectedFile(new File(chooser.getCurrentDirectory(), name));
    return answer(chooser, chooser.showSaveDialog(parent)).filter(this::mayReplace);
  }

  Optional<Path> newFolder(String title, String name) {
    JFileChooser chooser = chooser(title);
    chooser.setFileSelectionMode(JFileChooser.DIRECTORIES_ONLY);
    chooser.setSelectedFile(new File(chooser.getCurrentDirectory(), name));
    return answer(chooser, chooser.showSaveDialog(parent))
        .filter(chosen -> mayReplace(chosen.resolve("report.html")));
  }

  private JFileChooser chooser(String title) {
    JFileChooser chooser = new JFileChooser(folder);
    chooser.setDialogTitle(title);
    return chooser;
  }

  private Optional<Path> answer(JFileChooser chooser, int option) {
    if (option != JFileChooser.APPROVE_OPTION) {
      return Optional.empty();
    }
    folder = chooser.getCurrentDirectory();
    return Optional.of(chooser.getSelectedFile().toPath());
  }

  private boolean mayReplace(Path file) {
    return !file.toFile().exists()
        || JOptionPane.showConfirmDialog(
                parent, "Replace " + file + "?", "The file exists", JOptionPane.YES_NO_OPTION)
            == JOptionPane.YES_OPTION;
  }
}
