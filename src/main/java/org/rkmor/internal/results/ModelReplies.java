package org.rkmor.internal.results;

import java.util.List;
import org.rkmor.internal.io.OutputFormat;
import org.rkmor.internal.io.layout.FoundSystem;
import org.rkmor.internal.model.Model;
import org.rkmor.internal.model.SecondOrderModel;
import org.rkmor.internal.model.StateSpace;
import org.rkmor.internal.reduction.Elimination;
import org.rkmor.internal.reduction.Ranking;
import org.rkmor.internal.reduction.Reduced;
import org.rkmor.internal.runtime.Format;
import org.rkmor.internal.runtime.Lists;
import org.rkmor.internal.structure.ModalDamping;
import org.rkmor.internal.value.CellValue;
import org.rkmor.internal.value.NumericValue;
import org.rkmor.internal.value.StructArray;
import org.rkmor.internal.value.StructValue;
import org.rkmor.internal.value.Value;

/** Reduced models as replies. */
public final class ModelReplies {
  private ModelReplies() {}

  /** Starts the reply of a reduction with its models. */
  public static Reply of(Reduced reduced) {
    return new Reply().output("rsys", value(reduced.models()));
  }

  public static Reply modred(int states, StateSpace reduced, Elimination elimination) {
    return new Reply()
        .output("rsys", value(reduced))
        .summary(
            () ->
                "Kept " + reduced.states() + " of " + states + " states by " + elimination + ".\n");
  }

  public static StructValue value(StateSpace system) {
    return OutputFormat.variables(system, false);
  }

  /** Returns [] for no model, a struct for one and a struct array for several. */
  static Value value(List<StateSpace> models) {
    return models.isEmpty()
        ? NumericValue.empty()
        : StructArray.of(Lists.map(models, ModelReplies::value));
  }

  /** Adds the fields that every reduction has. */
  static StructValue withCommonFields(StructValue info, Reduced reduced) {
    info.put("Order", Lists.doubles(reduced.proper, StateSpace::states))
        .put("Index", reduced.polynomial.index);
    return reduced.bases == null ? info : info.put("V", reduced.bases.V).put("W", reduced.bases.W);
  }

  /** Starts an info with the values of a ranking under that name, and its error bounds. */
  static StructValue values(String name, Ranking ranking) {
    return new StructValue()
        .put(name, ranking.values())
        .put("ErrorBound", ranking.orders().errorBounds())
        .put("ErrorBoundIsEstimate", ranking.isEstimate());
  }

  public static Reply load(FoundSystem found, boolean withInfo) {
    Reply reply =
        new Reply()
            .output(
                "sys",
                ModalDamping.canBeFormed(found.model)
                    ? OutputFormat.variables(found.model.matrices(), true)
                    : StructureReplies.value(found.model));
    return (withInfo ? reply.output("info", sources(found)) : reply)
        .summary(() -> outline(found.model) + "\n");
  }

  /** Returns Read, with the source of each matrix, and Unused. */
  public static StructValue sources(FoundSystem found) {
    StructValue read = new StructValue();
    found.read.forEach(read::put);
    return new StructValue().put("Read", read).put("Unused", CellValue.ofTexts(found.unused()));
  }

  public static String outline(Model system) {
    return counted(system.states(), "state")
        + ", "
        + counted(system.inputs(), "input")
        + ", "
        + counted(system.outputs(), "output")
        + (system.isSparse() ? "; sparse" : "; dense")
        + (system.isComplex() ? ", complex" : ", real")
        + (hasE(system) ? ", with E" : "")
        + (system.isDiscrete()
            ? ", sample time " + Format.number(system.sampleTime())
            : ", continuous time");
  }

  private static String counted(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  public static boolean hasE(Model model) {
    return model instanceof SecondOrderModel
        ? !((SecondOrderModel) model).M.isIdentity()
        : model.matrices().E != null;
  }
}
