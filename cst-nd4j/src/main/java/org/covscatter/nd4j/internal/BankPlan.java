package org.covscatter.nd4j.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import org.covscatter.spi.Backend;

/**
 * The cheapest way to apply a bank, read from its responses alone. A filter is a multiple of the
 * signal, a multiple of another filter, or a product: dense, or through its own eigenvectors.
 *
 * @param size N
 * @param scalars the filters c·I
 * @param dense the products that are stacked into one N × kN matrix
 * @param projections the other products, grouped by the eigenvectors that they share
 */
record BankPlan(int size, List<Use> scalars, List<Product> dense, List<Projection> projections) {
  /** What a product costs beyond its rank, in eigenvectors: one more call and one more pass. */
  private static final int OVERHEAD = 4;

  /** The filter of one scale, as a multiple of something that is computed. */
  record Use(int scale, double factor) {}

  /** A filter that is computed, and the scales that are multiples of it. */
  record Product(FilterShape shape, List<Use> uses) {
    int mask() {
      int mask = 0;
      for (Use use : uses) {
        mask |= 1 << use.scale();
      }
      return mask;
    }
  }

  /** Products that share one projection, on the eigenvectors {@code from} to {@code to − 1}. */
  record Projection(int from, int to, List<Product> products) {
    int rank() {
      return to - from;
    }

    /** Multiplications for each value of a signal. */
    int cost() {
      return rank() + products.stream().mapToInt(p -> p.shape().rank() + OVERHEAD).sum();
    }
  }

  /** Plans the scales whose bits are set in {@code used}. */
  static BankPlan of(Backend.Filters filters, int used) {
    int size = filters.spectrum().dimension();
    int rank = filters.spectrum().rank();
    List<Use> scalars = new ArrayList<>();
    List<Product> products = new ArrayList<>();
    for (int scale = 0; scale < filters.responses().rows(); scale++) {
      if (has(used, scale)) {
        FilterShape shape = FilterShape.of(filters.responses().row(scale), rank);
        if (shape.rank() == 0) {
          scalars.add(new Use(scale, shape.constant()));
        } else {
          add(products, shape, scale);
        }
      }
    }
    if (rank < size) {
      return new BankPlan(size, scalars, List.of(), group(products)); // Nothing N × N is formed.
    }
    List<Projection> projections =
        group(products.stream().filter(p -> p.shape().rank() + OVERHEAD < 0.75 * size).toList())
            .stream()
            .filter(projection -> projection.cost() < projection.products().size() * size)
            .toList();
    projections.forEach(projection -> products.removeAll(projection.products()));
    return new BankPlan(size, scalars, products, projections);
  }

  static boolean has(int mask, int scale) {
    return (mask >>> scale & 1) != 0;
  }

  /** Multiplications to apply the whole bank to one signal. */
  double cost() {
    return (double) size
        * ((double) dense.size() * size + projections.stream().mapToInt(Projection::cost).sum());
  }

  private static void add(List<Product> products, FilterShape shape, int scale) {
    for (Product product : products) {
      OptionalDouble factor = shape.multipleOf(product.shape());
      // A modest factor keeps the source clear of underflow, in 32 bits too.
      if (factor.isPresent() && Math.abs(factor.getAsDouble()) < 1e12) {
        product.uses().add(new Use(scale, factor.getAsDouble()));
        return;
      }
    }
    products.add(new Product(shape, new ArrayList<>(List.of(new Use(scale, 1)))));
  }

  private static List<Projection> group(List<Product> products) {
    List<Projection> groups = new ArrayList<>();
    for (Product product :
        products.stream().sorted(Comparator.comparingInt(p -> p.shape().from())).toList()) {
      int from = product.shape().from();
      int to = product.shape().to();
      List<Product> members = new ArrayList<>();
      if (!groups.isEmpty() && groups.get(groups.size() - 1).to() > from) {
        Projection overlapped = groups.remove(groups.size() - 1);
        from = overlapped.from();
        to = Math.max(to, overlapped.to());
        members = overlapped.products();
      }
      members.add(product);
      groups.add(new Projection(from, to, members));
    }
    return groups;
  }
}
