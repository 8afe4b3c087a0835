package org.uncouple.simulation;

import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DCMPG;
import static org.objectweb.asm.Opcodes.DCONST_0;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.DSUB;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.ICONST_M1;
import static org.objectweb.asm.Opcodes.IFGE;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.RETURN;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;
import org.uncouple.compile.FormulaEmitter;
import org.uncouple.compile.Formulas;
import org.uncouple.compile.GeneratedClass;
import org.uncouple.network.Change;
import org.uncouple.network.Expr;

/**
 * Writes a {@link Kernel}. The search for the reaction runs straight into that reaction's own code,
 * which recomputes only the hazards that it affects, so an event costs one mispredicted branch.
 */
final class KernelCompiler {
  /** Past this, a linear search loses to a tree. */
  private static final int MOST_LAWS = 64;

  /** HotSpot does not compile a method of over 8,000 bytes. */
  private static final int MOST_BYTES = 7500;

  private static final int STATE = 1;
  private static final int HAZARDS = 2;
  private static final int BLOCKED = 3;
  private static final int PICK = 4;
  private static final int FIRST_FREE = 6;

  private final List<Law> laws;
  private final int[][] readers;

  /**
   * Prepares to compile the laws, none of which may read time.
   *
   * @param readers for each slot, the positions of the laws that it is an input of
   */
  KernelCompiler(List<Law> laws, int[][] readers) {
    this.laws = laws;
    this.readers = readers;
  }

  boolean fits() {
    if (laws.size() > MOST_LAWS) {
      return false;
    }
    int firing = 6 * laws.size();
    for (Law law : laws) {
      firing += 20 + 11 * law.reaction().changes().size() + bytes(affectedBy(law));
    }
    return Math.max(firing, 6 * laws.size() + bytes(all())) <= MOST_BYTES;
  }

  private int bytes(int[] positions) {
    int guards = Arrays.stream(positions).map(i -> laws.get(i).unguarded().size()).sum();
    return Formulas.bytes(hazards(positions)) + 16 * guards;
  }

  private int[] all() {
    return IntStream.range(0, laws.size()).toArray();
  }

  private int[] affectedBy(Law law) {
    return law.reaction().changes().stream()
        .flatMapToInt(change -> Arrays.stream(readers[change.species()]))
        .distinct()
        .toArray();
  }

  private List<Expr> hazards(int[] positions) {
    return Arrays.stream(positions).mapToObj(i -> laws.get(i).hazard()).toList();
  }

  Kernel compile() {
    GeneratedClass<Kernel> generated = new GeneratedClass<>(Kernel.class);
    generated.method(
        ACC_PUBLIC,
        "refresh",
        "([D[D[Z)V",
        code -> {
          recompute(code, all());
          storeSum(code);
          code.visitInsn(RETURN);
        });
    generated.method(ACC_PUBLIC, "fire", "([D[D[ZD)I", this::fire);
    return generated.instantiate();
  }

  private void fire(MethodVisitor code) {
    Label fired = new Label();
    for (int i = 0; i < laws.size(); i++) {
      Label next = new Label();
      code.visitVarInsn(DLOAD, PICK);
      sum(code, i, i + 1);
      code.visitInsn(DSUB);
      code.visitInsn(DUP2);
      code.visitVarInsn(DSTORE, PICK);
      code.visitInsn(DCONST_0);
      code.visitInsn(DCMPG);
      code.visitJumpInsn(IFGE, next);
      laws.get(i).reaction().changes().forEach(change -> apply(code, change));
      recompute(code, affectedBy(laws.get(i)));
      code.visitLdcInsn(i);
      code.visitJumpInsn(GOTO, fired);
      code.visitLabel(next);
    }
    code.visitInsn(ICONST_M1);
    code.visitLabel(fired);
    storeSum(code);
    code.visitInsn(IRETURN);
  }

  private static void apply(MethodVisitor code, Change change) {
    code.visitVarInsn(ALOAD, STATE);
    code.visitLdcInsn(change.species());
    code.visitInsn(DUP2);
    code.visitInsn(DALOAD);
    code.visitLdcInsn((double) change.amount());
    code.visitInsn(DADD);
    code.visitInsn(DASTORE);
  }

  private void recompute(MethodVisitor code, int[] positions) {
    FormulaEmitter emitter =
        new FormulaEmitter(
            code, hazards(positions), FormulaEmitter.stateArray(code, STATE, PICK), FIRST_FREE);
    String owner = Type.getInternalName(Kernel.class);
    for (int position : positions) {
      Law law = laws.get(position);
      code.visitVarInsn(ALOAD, HAZARDS);
      code.visitLdcInsn(position);
      emitter.push(law.hazard());
      if (law.unguarded().isEmpty()) {
        code.visitMethodInsn(INVOKESTATIC, owner, "checked", "(D)D", true);
      } else {
        emitter.push(law.spare());
        code.visitVarInsn(ALOAD, BLOCKED);
        code.visitLdcInsn(law.index());
        code.visitMethodInsn(INVOKESTATIC, owner, "guarded", "(DD[ZI)D", true);
      }
      code.visitInsn(DASTORE);
    }
  }

  private void storeSum(MethodVisitor code) {
    code.visitVarInsn(ALOAD, HAZARDS);
    code.visitLdcInsn(laws.size());
    sum(code, 0, laws.size());
    code.visitInsn(DASTORE);
  }

  /** In halves, so that the additions do not wait for one another. */
  private static void sum(MethodVisitor code, int from, int to) {
    if (to == from) {
      code.visitInsn(DCONST_0);
    } else if (to == from + 1) {
      code.visitVarInsn(ALOAD, HAZARDS);
      code.visitLdcInsn(from);
      code.visitInsn(DALOAD);
    } else {
      sum(code, from, (from + to) / 2);
      sum(code, (from + to) / 2, to);
      code.visitInsn(DADD);
    }
  }
}
