package org.rkmor.internal.sparse;

import java.util.stream.IntStream;

/** The connected components of a graph whose edges come one by one. */
public final class Components {
  private final int[] parent;

  public Components(int nodes) {
    parent = IntStream.range(0, nodes).toArray();
  }

  public void join(int first, int second) {
    parent[of(second)] = of(first);
  }

  /** Returns the node that stands for the component. */
  public int of(int node) {
    int i = node;
    while (parent[i] != i) {
      parent[i] = parent[parent[i]];
      i = parent[i];
    }
    return i;
  }
}
