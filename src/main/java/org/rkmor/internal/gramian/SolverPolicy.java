package org.rkmor.internal.gramian;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rkmor.RkmorException;
import org.rkmor.internal.descriptor.FiniteStates;
import org.rkmor.internal.gramian.Balancer.Equations;
import org.rkmor.internal.model.Split;
import org.rkmor.internal.runtime.Errors;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.runtime.Memory;
import org.rkmor.internal.runtime.Scope;
import org.rkmor.internal.runtime.Warnings;

/**
 * Chooses the solver for a problem, and runs it through {@link Refinement}.
 *
 * <p>For each kind of equation there is a direct solver, which always answers. 'auto' first tries
 * the others that predict less time, the quickest first. One that declines or does not converge
 * hands on to the next, and its warnings go with it. So does one that meets an unstable pole,
 * unless the model is large enough for an {@link UnstableSearch}.
 */
public final class SolverPolicy {
  /** A quarter of a second for any attempt, or else a fifth of the direct solver's time. */
  private static final double LEAST_BUDGET = 0.25;

  private static final double BUDGET_SHARE = 0.2;

  /** A wait of a few seconds is worth it for an exact answer. */
  private static final double BRIEF = SchurSolver.seconds(2000);

  /** The same where the algebraic states must be eliminated first, which leaves a full E. */
  private static final double BRIEF_IMPLICIT = SchurSolver.seconds(1000);

  /** A longer one than a few minutes must be asked for, if there is a low-rank solver. */
  private static final double LONGEST = SchurSolver.seconds(6000);

  /** The memory of a direct solver, in matrices of n by n. */
  private static final int DIRECT_MATRICES = 14;

  /**
   * Each row has a solver, the size of Schur form up to which the direct one is too quick to be
   * worth a trial of it, and the names that ask for it. The direct solver is the last of its kind.
   */
  private static final List<Row> TABLE =
      Arrays.asList(
          new Row(Equations.LYAPUNOV, new SmithSolver(), 999),
          new Row(Equations.LYAPUNOV, new SignSolver(), 499, Solver.SIGN),
          new Row(Equations.LYAPUNOV, new AdiSolver(), 1000, Solver.RK, Solver.FREQUENCY),
          new Row(Equations.LYAPUNOV, new SchurSolver(), 0, Solver.SCHUR),
          new Row(Equations.RICCATI, new NewtonSolver(), 1000, Solver.RK),
          new Row(Equations.RICCATI, new HamiltonianSolver(), 0, Solver.SCHUR));

  private static final class Row {
    final Equations equations;
    final GramianSolver solver;
    final double quick;
    final List<Solver> names;

    Row(Equations equations, GramianSolver solver, int schurSize, Solver... names) {
      this.equations = equations;
      this.solver = solver;
      this.names = Arrays.asList(names);
      quick = SchurSolver.seconds(schurSize);
    }
  }

  private final Problem problem;
  private final List<Row> rows;
  private final Row direct;
  private final double directSeconds;

  private SolverPolicy(Problem problem) {
    this.problem = problem;
    rows = Lists.filter(TABLE, row -> row.equations == problem.balancer.equations());
    direct = rows.remove(rows.size() - 1);
    directSeconds = direct.solver.seconds(problem) + FiniteStates.seconds(problem.model);
  }

  /** Returns the gramians, which live in the current scope. */
  public static Gramians solve(Problem problem) {
    SolverPolicy policy = new SolverPolicy(problem);
    if (problem.balances() && !problem.intervals.limitsNothing() && !policy.isDirect()) {
      return BandSolver.suits(problem) ? BandSolver.solve(problem) : Prereduction.solve(problem);
    }
    for (Row row : policy.candidates()) {
      // A solver that was asked for, or has none to hand on to, answers as well as it can.
      boolean trial = problem.solver == Solver.AUTO && policy.isInReach();
      Gramians found =
          trial
              ? Warnings.ofTrial(() -> policy.attempt(row))
              : policy.run(row, Double.POSITIVE_INFINITY);
      if (found != null) {
        return found;
      }
    }
    if (problem.isImplicit()) {
      Split dense = FiniteStates.of(problem.model);
      return solve(problem.on(dense.part())).within(dense);
    }
    return Objects.requireNonNull(policy.run(policy.direct, Double.POSITIVE_INFINITY));
  }

  /** Says whether the direct solver is to take the gramians over intervals. */
  private boolean isDirect() {
    return problem.solver == Solver.AUTO
        ? !problem.model.isSparse() || isBrief()
        : direct.names.contains(problem.solver);
  }

  private List<Row> candidates() {
    boolean auto = problem.solver == Solver.AUTO;
    List<Row> chosen =
        Lists.filter(rows, row -> auto ? isWorthTrying(row) : row.names.contains(problem.solver));
    if (!auto && chosen.isEmpty() && !direct.names.contains(problem.solver)) {
      throw Errors.badInput(
          "Solver is '%s', which does not solve these equations. Use 'auto', 'schur' or 'rk'.",
          problem.solver);
    }
    chosen.removeIf(row -> problem.isImplicit() && !row.names.contains(Solver.RK));
    chosen.sort(Comparator.comparingDouble(row -> row.solver.seconds(problem)));
    return problem.intervals.limitsNothing() && problem.model.pencil().poles() > 0
        ? chosen
        : Collections.emptyList();
  }

  private boolean isWorthTrying(Row row) {
    return directSeconds > row.quick
        && row.solver.seconds(problem) < (isInReach() ? directSeconds : Double.POSITIVE_INFINITY);
  }

  private boolean isBrief() {
    return directSeconds <= (problem.isImplicit() ? BRIEF_IMPLICIT : BRIEF);
  }

  private boolean isInReach() {
    double n = problem.model.pencil().poles();
    return directSeconds <= LONGEST
        && (problem.model.isComplex() ? 16 : 8)
                * n
                * (DIRECT_MATRICES * n + 3 * (problem.model.states() - n))
            <= Memory.available();
  }

  private @Nullable Gramians attempt(Row row) {
    try {
      return run(row, Math.max(LEAST_BUDGET, BUDGET_SHARE * directSeconds));
    } catch (RkmorException e) {
      // An unstable model has no single gramian, so the direct solver would only confirm the error.
      boolean handOn =
          e.kind() == RkmorException.Kind.UNSTABLE
              ? !splitsUnstable(row) && (problem.balances() || isBrief())
              : e.kind() == RkmorException.Kind.NOT_CONVERGED;
      if (!handOn) {
        throw e;
      }
      return null;
    }
  }

  /**
   * Says whether the solver gets help with unstable poles, which it would otherwise leave to the
   * direct one.
   */
  private boolean splitsUnstable(Row row) {
    return row.names.contains(Solver.RK)
        && problem.balances()
        && (problem.solver != Solver.AUTO || !isBrief() || !isInReach());
  }

  private @Nullable Gramians run(Row row, double budget) {
    if (!splitsUnstable(row)) {
      return run(row.solver, problem, budget);
    }
    if (row.equations == Equations.LYAPUNOV) {
      return new UnstableSearch(problem).around(stable -> run(row.solver, stable, budget));
    }
    try {
      return run(row.solver, problem, budget);
    } catch (RkmorException e) {
      if (e.kind() != RkmorException.Kind.UNSTABLE) {
        throw e;
      }
      return Prereduction.solve(problem);
    }
  }

  private static @Nullable Gramians run(GramianSolver solver, Problem problem, double budget) {
    try (Scope scope = Scope.open()) {
      GramianSolver.Run run = solver.start(problem, budget);
      boolean converged = run != null && Refinement.refine(run, problem.tolerance);
      return run == null || (!converged && Double.isFinite(budget))
          ? null
          : scope.keep(run.result(converged));
    }
  }
}
