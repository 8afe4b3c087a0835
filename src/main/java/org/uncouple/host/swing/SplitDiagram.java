package org.uncouple.host.swing;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.QuadCurve2D;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import javax.swing.JPanel;
import org.uncouple.host.swing.SplitGraph.Arrow;
import org.uncouple.host.swing.SplitGraph.Node;

/** Paints a {@link SplitGraph}: the environment on the left, and the target on the right. */
final class SplitDiagram extends JPanel {
  private static final long serialVersionUID = 1L;
  private static final int HEADING = 36;
  private static final int WIDEST_BOX = 150;
  private static final double HEAD = 9;
  private static final Color ENVIRONMENT = new Color(0xFDF1DC);
  private static final Color TARGET = new Color(0xE3F0F8);

  private transient SplitGraph graph = SplitGraph.EMPTY;

  SplitDiagram() {
    setName("diagram");
    setBackground(Color.WHITE);
    getAccessibleContext().setAccessibleName("Diagram of the split");
  }

  void display(SplitGraph other) {
    graph = other;
    repaint();
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    super.paintComponent(graphics);
    Graphics2D g = (Graphics2D) graphics.create();
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    List<List<Node>> columns = graph.columns();
    if (!columns.isEmpty()) {
      int width = getWidth() / columns.size();
      int border = width * (int) columns.stream().filter(c -> c.get(0).environmental()).count();
      paintSide(g, "Environment", 0, border, ENVIRONMENT);
      paintSide(g, "Target", border, getWidth() - border, TARGET);
      IdentityHashMap<Node, Rectangle> boxes = boxes(width, g.getFontMetrics().getHeight() + 8);
      for (Arrow arrow : graph.arrows()) {
        g.setColor(arrow.crosses() ? Charts.VERMILION : Color.GRAY);
        g.setStroke(new BasicStroke(arrow.crosses() ? 2 : 1));
        paintArrow(
            g,
            Objects.requireNonNull(boxes.get(arrow.from())),
            Objects.requireNonNull(boxes.get(arrow.to())));
      }
      boxes.forEach((node, box) -> paintNode(g, node, box));
    } else {
      g.setColor(Color.GRAY);
      paintCentred(g, "The diagram of the split appears here.", new Rectangle(getSize()));
    }
    g.dispose();
  }

  private IdentityHashMap<Node, Rectangle> boxes(int columnWidth, int boxHeight) {
    // Two columns may end in equal counts, which must not share a box.
    IdentityHashMap<Node, Rectangle> boxes = new IdentityHashMap<>();
    int width = Math.min(WIDEST_BOX, columnWidth * 3 / 5);
    int x = (columnWidth - width) / 2;
    for (List<Node> column : graph.columns()) {
      double pitch = Math.min(90, (getHeight() - HEADING) / (double) column.size());
      double y = (HEADING + getHeight() - pitch * (column.size() - 1) - boxHeight) / 2;
      for (Node node : column) {
        boxes.put(node, new Rectangle(x, (int) y, width, boxHeight));
        y += pitch;
      }
      x += columnWidth;
    }
    return boxes;
  }

  private void paintSide(Graphics2D g, String title, int x, int width, Color colour) {
    if (width > 0) {
      g.setColor(colour);
      g.fillRect(x, 0, width, getHeight());
      g.setColor(Color.DARK_GRAY);
      g.setFont(getFont().deriveFont(Font.BOLD));
      paintCentred(g, title, new Rectangle(x, 0, width, HEADING));
      g.setFont(getFont());
    }
  }

  private static void paintNode(Graphics2D g, Node node, Rectangle box) {
    if (!node.id().isEmpty()) {
      g.setStroke(new BasicStroke(1.5f));
      g.setColor(Color.WHITE);
      g.fillRoundRect(box.x, box.y, box.width, box.height, 12, 12);
      g.setColor(node.environmental() ? Charts.ORANGE : Charts.BLUE);
      g.drawRoundRect(box.x, box.y, box.width, box.height, 12, 12);
    }
    g.setColor(Color.BLACK);
    // A count has no box, and so may be wider than one.
    Rectangle room = new Rectangle(box);
    room.grow(node.id().isEmpty() ? box.width / 3 : 0, 0);
    paintCentred(g, node.text(), room);
  }

  private static void paintCentred(Graphics2D g, String text, Rectangle box) {
    FontMetrics metrics = g.getFontMetrics();
    String shown = text;
    int kept = Math.min(text.codePointCount(0, text.length()), 60);
    while (kept > 0 && metrics.stringWidth(shown) > box.width - 8) {
      shown = text.substring(0, text.offsetByCodePoints(0, --kept)) + "…";
    }
    g.drawString(
        shown,
        box.x + (box.width - metrics.stringWidth(shown)) / 2,
        box.y + (box.height - metrics.getHeight()) / 2 + metrics.getAscent());
  }

  /** Arrows bend, so that two opposite ones stay apart and none runs through its own column. */
  private static void paintArrow(Graphics2D g, Rectangle from, Rectangle to) {
    boolean rightwards = from.x == to.x ? from.y < to.y : from.x < to.x;
    Point2D start = side(from, rightwards);
    Point2D end = side(to, (from.x == to.x) == rightwards);
    double sign = rightwards ? 1 : -1;
    double bendX = (start.getX() + end.getX()) / 2;
    double bendY = (start.getY() + end.getY()) / 2;
    if (from.x == to.x) {
      bendX += sign * Math.min(from.width * 0.6, 25 + Math.abs(from.y - to.y) / 5.0);
    } else {
      bendY -= sign * Math.abs(start.getX() - end.getX()) / 5;
    }
    g.draw(
        new QuadCurve2D.Double(start.getX(), start.getY(), bendX, bendY, end.getX(), end.getY()));
    double angle = Math.atan2(end.getY() - bendY, end.getX() - bendX);
    Path2D head = new Path2D.Double();
    head.moveTo(end.getX(), end.getY());
    for (double turn : new double[] {-0.45, 0.45}) {
      head.lineTo(
          end.getX() - HEAD * Math.cos(angle + turn), end.getY() - HEAD * Math.sin(angle + turn));
    }
    g.fill(head);
  }

  private static Point2D side(Rectangle box, boolean right) {
    return new Point2D.Double(right ? box.getMaxX() + 1 : box.getMinX() - 1, box.getCenterY());
  }
}
