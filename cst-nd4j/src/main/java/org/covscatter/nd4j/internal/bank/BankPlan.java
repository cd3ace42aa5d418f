package org.covscatter.nd4j.internal.bank;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.covscatter.spi.Backend;

/**
 * The cheapest way to apply a bank, read from its responses alone. A filter is a multiple of the
 * signal, a multiple or a mixture of other filters, or a matrix product: with its dense matrix, or
 * through the eigenvectors that it needs.
 *
 * @param size N, the length of a signal
 * @param scalars the filters c·I
 * @param dense the k filters whose matrices are stacked into one N × kN matrix
 * @param projections the other computed filters, grouped by the eigenvectors that they share
 * @param mixture a filter that is added up from the computed ones
 */
public record BankPlan(
    int size,
    List<Use> scalars,
    List<Product> dense,
    List<Projection> projections,
    Optional<Mixture> mixture) {
  /** What a product costs beyond its rank, in eigenvectors: one more call and one more pass. */
  private static final int OVERHEAD = 4;

  /**
   * Says that the filter of {@code scale} is {@code factor} times a computed filter, or times the
   * identity.
   */
  public record Use(int scale, double factor) {}

  /**
   * A filter that is computed by a matrix product. {@code uses} lists the scales that are multiples
   * of it, its own first, and {@code mask} has a bit set for each scale that needs it.
   */
  public record Product(List<Use> uses, int mask) {
    static Product of(int scale) {
      return new Product(List.of(new Use(scale, 1)), 1 << scale);
    }

    Product neededBy(Product other) {
      return new Product(uses, mask | other.mask);
    }

    int scale() {
      return uses.get(0).scale();
    }

    Product with(Use use) {
      return new Product(
          Stream.concat(uses.stream(), Stream.of(use)).toList(), mask | 1 << use.scale());
    }
  }

  /** A filter that is applied through a run of eigenvectors, which its shape gives. */
  public record Band(FilterShape shape, Product product) {}

  /** Bands that share one projection, on the eigenvectors {@code from} to {@code to − 1}. */
  public record Projection(int from, int to, List<Band> bands) {
    public int rank() {
      return to - from;
    }

    /** Returns the cost of applying these bands to one signal, in multiplications divided by N. */
    public int cost() {
      return rank() + bands.stream().mapToInt(p -> p.shape().rank() + OVERHEAD).sum();
    }
  }

  /** Plans the scales whose bits are set in {@code used}. */
  static BankPlan of(Backend.Filters filters, int used) {
    int size = filters.spectrum().dimension();
    int rank = filters.spectrum().rank();
    List<Use> scalars = new ArrayList<>();
    List<Band> bands = new ArrayList<>();
    for (int scale = 0; scale < filters.responses().rows(); scale++) {
      if (has(used, scale)) {
        FilterShape shape = FilterShape.of(filters.responses().row(scale), rank);
        if (shape.rank() == 0) {
          scalars.add(new Use(scale, shape.constant()));
        } else {
          add(bands, shape, scale);
        }
      }
    }
    Optional<Mixture> mixture = Mixture.among(bands, rank);
    mixture.ifPresent(
        found -> {
          bands.removeIf(band -> band.product().equals(found.product()));
          bands.replaceAll(
              band ->
                  found.weightOf(band.product()) == 0
                      ? band
                      : new Band(band.shape(), band.product().neededBy(found.product())));
        });
    if (rank < size) {
      return new BankPlan(
          size, scalars, List.of(), group(bands), mixture); // Nothing N × N is formed.
    }
    List<Projection> projections =
        group(bands.stream().filter(p -> p.shape().rank() + OVERHEAD < 0.75 * size).toList())
            .stream()
            .filter(projection -> projection.cost() < projection.bands().size() * size)
            .toList();
    projections.forEach(projection -> bands.removeAll(projection.bands()));
    return new BankPlan(
        size, scalars, bands.stream().map(Band::product).toList(), projections, mixture);
  }

  /** Tells whether a scale's bit is set in a mask. */
  public static boolean has(int mask, int scale) {
    return (mask >>> scale & 1) != 0;
  }

  /** Multiplications to apply the whole bank to one signal. */
  public double cost() {
    return (double) size
        * ((double) dense.size() * size
            + projections.stream().mapToInt(Projection::cost).sum()
            + mixture.map(Mixture::cost).orElse(0));
  }

  private static void add(List<Band> bands, FilterShape shape, int scale) {
    for (Band band : bands) {
      OptionalDouble factor = shape.multipleOf(band.shape());
      // With a huge factor, the filter that is computed could underflow, above all in 32 bits.
      if (factor.isPresent() && Math.abs(factor.getAsDouble()) < 1e12) {
        bands.set(
            bands.indexOf(band),
            new Band(band.shape(), band.product().with(new Use(scale, factor.getAsDouble()))));
        return;
      }
    }
    bands.add(new Band(shape, Product.of(scale)));
  }

  private static List<Projection> group(List<Band> bands) {
    List<Projection> groups = new ArrayList<>();
    for (Band band :
        bands.stream().sorted(Comparator.comparingInt(p -> p.shape().from())).toList()) {
      int from = band.shape().from();
      int to = band.shape().to();
      List<Band> members = new ArrayList<>();
      if (!groups.isEmpty() && groups.get(groups.size() - 1).to() > from) {
        Projection overlapped = groups.remove(groups.size() - 1);
        from = overlapped.from();
        to = Math.max(to, overlapped.to());
        members = overlapped.bands();
      }
      members.add(band);
      groups.add(new Projection(from, to, members));
    }
    return groups;
  }
}
