package org.uncouple.host.swing;

import java.awt.Component;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import javax.swing.JFileChooser;
import javax.swing.JLabel;
import javax.swing.JOptionPane;
import javax.swing.filechooser.FileFilter;
import javax.swing.filechooser.FileView;
import javax.swing.plaf.basic.BasicHTML;
import org.jspecify.annotations.Nullable;
import org.uncouple.UncoupleException;

/** Asks for files and folders, starting where the user last was. */
final class Choosers {
  private @Nullable Component parent;
  private @Nullable File folder;

  /** Starts in the working folder, unless a desktop has made that some place of the system's. */
  Choosers() {
    File here = new File("").getAbsoluteFile();
    folder = here.canWrite() && here.getParent() != null ? here : null;
  }

  void centreOn(Component component) {
    parent = component;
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

  Optional<Path> folder(String title) {
    JFileChooser chooser = chooser(title);
    chooser.setFileSelectionMode(JFileChooser.DIRECTORIES_ONLY);
    return answer(chooser, chooser.showOpenDialog(parent));
  }

  Optional<Path> newFile(String title, String name) {
    JFileChooser chooser = chooser(title);
    chooser.setSelectedFile(new File(chooser.getCurrentDirectory(), name));
    return answer(chooser, chooser.showSaveDialog(parent)).filter(this::mayReplace);
  }

  Optional<Path> newFolder(String title, String name) {
    JFileChooser chooser = chooser(title);
    // A chooser of folders alone would drop the name of one that does not exist yet.
    chooser.setFileSelectionMode(JFileChooser.FILES_AND_DIRECTORIES);
    chooser.setAcceptAllFileFilterUsed(false);
    chooser.setFileFilter(new Folders());
    chooser.setSelectedFile(new File(chooser.getCurrentDirectory(), name));
    return answer(chooser, chooser.showSaveDialog(parent))
        .filter(chosen -> mayReplace(chosen.resolve("report.html")));
  }

  private JFileChooser chooser(String title) {
    JFileChooser chooser = new JFileChooser(folder);
    chooser.setDialogTitle(title);
    chooser.setFileView(new PlainNames());
    return chooser;
  }

  private Optional<Path> answer(JFileChooser chooser, int option) {
    if (option != JFileChooser.APPROVE_OPTION) {
      return Optional.empty();
    }
    folder = chooser.getCurrentDirectory();
    try {
      return Optional.of(chooser.getSelectedFile().toPath());
    } catch (InvalidPathException e) {
      throw UncoupleException.invalid(
          e.getInput() + ": this system cannot use that name (" + e.getReason() + ").");
    }
  }

  private boolean mayReplace(Path file) {
    JLabel question = Widgets.plain(new JLabel());
    question.setText("Replace " + file + "?");
    return !file.toFile().exists()
        || JOptionPane.showConfirmDialog(
                parent, question, "The file exists", JOptionPane.YES_NO_OPTION)
            == JOptionPane.YES_OPTION;
  }

  private static final class Folders extends FileFilter {
    @Override
    public boolean accept(File file) {
      return file.isDirectory();
    }

    @Override
    public String getDescription() {
      return "Folders";
    }
  }

  /** The chooser renders a name that opens as HTML, unless something invisible comes first. */
  static final class PlainNames extends FileView {
    @Override
    public @Nullable String getName(File file) {
      return BasicHTML.isHTMLString(file.getName()) ? "\u200B" + file.getName() : null;
    }
  }
}
