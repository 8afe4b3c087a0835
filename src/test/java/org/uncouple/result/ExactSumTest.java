package org.uncouple.result;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ExactSumTest {
  @Test
  void sumsAndSquaresOfAnyMagnitudeHaveNoRoundingError() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 50; trial++) {
      ExactSum sum = new ExactSum();
      ExactSum squares = new ExactSum();
      BigDecimal expected = BigDecimal.ZERO;
      BigDecimal expectedSquares = BigDecimal.ZERO;
      for (int i = 0; i < 40; i++) {
        double term = Math.scalb(random.nextDouble(-1, 1), random.nextInt(-100, 100));
        sum.add(term);
        squares.addSquare(term);
        expected = expected.add(new BigDecimal(term));
        expectedSquares = expectedSquares.add(new BigDecimal(term).pow(2));
      }
      assertThat(sum.exact()).isEqualByComparingTo(expected);
      assertThat(squares.exact()).isEqualByComparingTo(expectedSquares);
    }
  }

  @Test
  void aTermThatIsNotFiniteIsNeverForgotten() {
    ExactSum sum = new ExactSum();
    sum.add(Double.POSITIVE_INFINITY);
    sum.add(1);
    ExactSum other = new ExactSum();
    other.add(sum);
    assertThat(other.value()).isNaN();
  }
}
