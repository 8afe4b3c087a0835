package org.uncouple.compile;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DCMPG;
import static org.objectweb.asm.Opcodes.DCONST_0;
import static org.objectweb.asm.Opcodes.DCONST_1;
import static org.objectweb.asm.Opcodes.DDIV;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DNEG;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.DSUB;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFGE;
import static org.objectweb.asm.Opcodes.IFGT;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;
import org.uncouple.network.Expr;
import org.uncouple.network.Op;

/** Writes the bytecode of formulas into one method. A part used twice is computed once. */
public final class FormulaEmitter {
  private static final int LARGEST_UNROLLED_POWER = 16;

  private final MethodVisitor code;
  private final Consumer<Expr> leaves;
  private final Set<Expr> repeated = new HashSet<>();
  private Map<Expr, Integer> locals = new HashMap<>();
  private int nextLocal;

  /**
   * Prepares to emit the given formulas, in any order, in straight-line code.
   *
   * @param leaves pushes the value of a variable or of time
   * @param firstFreeLocal the first local slot that the emitter may use
   */
  public FormulaEmitter(
      MethodVisitor code, List<Expr> formulas, Consumer<Expr> leaves, int firstFreeLocal) {
    this.code = code;
    this.leaves = leaves;
    this.nextLocal = firstFreeLocal;
    Set<Expr> seen = new HashSet<>();
    formulas.forEach(formula -> findRepeats(formula, seen));
  }

  /** Leaves for a method that holds the state array and the time in the given local slots. */
  public static Consumer<Expr> stateArray(MethodVisitor code, int stateLocal, int timeLocal) {
    return leaf -> {
      if (leaf.op() == Op.TIME) {
        code.visitVarInsn(DLOAD, timeLocal);
      } else {
        code.visitVarInsn(ALOAD, stateLocal);
        code.visitLdcInsn(leaf.index());
        code.visitInsn(DALOAD);
      }
    };
  }

  private void findRepeats(Expr formula, Set<Expr> seen) {
    if (formula.isConstant()) {
      return;
    }
    if (seen.add(formula)) {
      formula.args().forEach(arg -> findRepeats(arg, seen));
    } else {
      repeated.add(formula);
    }
  }

  /** Pushes the formula's value on the operand stack. */
  public void push(Expr formula) {
    Integer local = locals.get(formula);
    if (local != null) {
      code.visitVarInsn(DLOAD, local);
      return;
    }
    compute(formula);
    if (repeated.contains(formula)) {
      code.visitInsn(DUP2);
      locals.put(formula, store());
    }
  }

  private int store() {
    code.visitVarInsn(DSTORE, nextLocal);
    nextLocal += 2;
    return nextLocal - 2;
  }

  private void compute(Expr formula) {
    switch (formula.op()) {
      case CONSTANT -> code.visitLdcInsn(formula.value());
      case VARIABLE, TIME -> leaves.accept(formula);
      case ADD -> fold(formula, DADD);
      case MULTIPLY -> fold(formula, DMUL);
      case SUBTRACT -> fold(formula, DSUB);
      case DIVIDE -> fold(formula, DDIV);
      case POWER -> power(formula);
      case IF -> choose(formula.arg(0), () -> push(formula.arg(1)), () -> push(formula.arg(2)));
      case LESS, LESS_EQUAL, EQUAL ->
          choose(formula, () -> code.visitInsn(DCONST_1), () -> code.visitInsn(DCONST_0));
      case NEGATE -> {
        push(formula.arg(0));
        code.visitInsn(DNEG);
      }
      case AND, OR, NOT, MIN, MAX -> call(Operators.class, lowerCase(formula.op()), formula.args());
      case FACTORIAL -> call(Op.class, "factorial", formula.args());
      case LN -> call(Math.class, "log", formula.args());
      case CEILING -> call(Math.class, "ceil", formula.args());
      default -> call(Math.class, lowerCase(formula.op()), formula.args());
    }
  }

  private static String lowerCase(Op op) {
    return op.name().toLowerCase(Locale.ROOT);
  }

  private void fold(Expr formula, int instruction) {
    push(formula.arg(0));
    for (Expr arg : formula.args().subList(1, formula.args().size())) {
      push(arg);
      code.visitInsn(instruction);
    }
  }

  private void call(Class<?> owner, String method, List<Expr> args) {
    args.forEach(this::push);
    String descriptor = "(" + "D".repeat(args.size()) + ")D";
    code.visitMethodInsn(INVOKESTATIC, Type.getInternalName(owner), method, descriptor, false);
  }

  /** Whether the power is a square root or a few products, not a call of {@link Math#pow}. */
  static boolean isQuickPower(Expr power) {
    double exponent = power.arg(1).isConstant() ? power.arg(1).value() : -1;
    return exponent == 0.5
        || (exponent >= 1 && exponent <= LARGEST_UNROLLED_POWER && exponent % 1 == 0);
  }

  private void power(Expr formula) {
    if (!isQuickPower(formula)) {
      call(Math.class, "pow", formula.args());
    } else if (formula.arg(1).is(0.5)) {
      call(Math.class, "sqrt", List.of(formula.arg(0)));
    } else {
      push(formula.arg(0));
      wholePower(store(), (int) formula.arg(1).value());
    }
  }

  private void wholePower(int base, int exponent) {
    if (exponent == 1) {
      code.visitVarInsn(DLOAD, base);
      return;
    }
    wholePower(base, exponent / 2);
    code.visitInsn(DUP2);
    code.visitInsn(DMUL);
    if (exponent % 2 == 1) {
      code.visitVarInsn(DLOAD, base);
      code.visitInsn(DMUL);
    }
  }

  private void choose(Expr condition, Runnable ifTrue, Runnable ifFalse) {
    Label otherwise = new Label();
    Label end = new Label();
    jumpUnless(condition, otherwise);
    branch(ifTrue);
    code.visitJumpInsn(GOTO, end);
    code.visitLabel(otherwise);
    branch(ifFalse);
    code.visitLabel(end);
  }

  /** What a branch stores is not there after it. */
  private void branch(Runnable body) {
    Map<Expr, Integer> before = new HashMap<>(locals);
    body.run();
    locals = before;
  }

  private void jumpUnless(Expr condition, Label target) {
    Op op = condition.op();
    if (op == Op.LESS || op == Op.LESS_EQUAL || op == Op.EQUAL) {
      push(condition.arg(0));
      push(condition.arg(1));
      code.visitInsn(DCMPG);
      code.visitJumpInsn(op == Op.LESS ? IFGE : op == Op.LESS_EQUAL ? IFGT : IFNE, target);
    } else {
      push(condition);
      code.visitInsn(DCONST_0);
      code.visitInsn(DCMPG);
      code.visitJumpInsn(IFEQ, target);
    }
  }
}
