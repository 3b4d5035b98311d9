package io.stipple.io.internal.rows;

import io.stipple.InvalidInputException;
import io.stipple.io.internal.text.Messages;
import io.stipple.io.internal.text.Remarks;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;

/** Applies {@code --where} and {@code --group} to one row or feature at a time. */
public final class RowLabels {
  private final List<RowFilter> filters;
  private final List<String> columns = new ArrayList<>();
  private final String groupOption;
  private final GroupNames groups;

  // The current row's value in each of the columns; copied, because the parser's buffer moves on.
  private final CharBuffer[] values;
  private final BitSet given = new BitSet();
  private long rejected;

  RowLabels(RowRequest options) {
    filters = RowFilter.parse(options.where());
    filters.forEach(filter -> columns.add(filter.column()));
    LabelColumn group = options.group();
    if (group != null) {
      columns.add(group.name());
    }
    groupOption = group == null ? "" : group.option();
    groups = new GroupNames(groupOption);
    values = new CharBuffer[columns.size()];
    for (int slot = 0; slot < values.length; slot++) {
      values[slot] = CharBuffer.allocate(64).flip();
    }
  }

  /** The names that the options give. A name's position here is its slot. */
  public List<String> columns() {
    return columns;
  }

  public String option(int slot) {
    return slot < filters.size() ? "--where" : groupOption;
  }

  public boolean isGrouped() {
    return columns.size() > filters.size();
  }

  public void clear() {
    for (CharBuffer value : values) {
      value.limit(0);
    }
  }

  public void set(int slot, char[] chars, int from, int to) {
    if (values[slot].capacity() < to - from) {
      values[slot] = CharBuffer.allocate(2 * (to - from));
    }
    values[slot].clear().put(chars, from, to - from).flip();
    given.set(slot);
  }

  public boolean wasEverGiven(int slot) {
    return given.get(slot);
  }

  /** Whether the current row passes every filter. */
  public boolean passes() {
    boolean passes = true;
    for (int slot = 0; slot < filters.size(); slot++) {
      passes &= filters.get(slot).accepts(values[slot]);
    }
    rejected += passes ? 0 : 1;
    return passes;
  }

  /** The number of the current row's group. */
  int group() {
    return groups.number(values[filters.size()]);
  }

  public List<String> groupNames() {
    return groups.names();
  }

  /** Says what the filters did, given how many rows passed them. */
  void describe(long passed, String noun, Remarks remarks) {
    if (rejected > 0 && passed == 0) {
      throw new InvalidInputException(
          "no "
              + noun
              + " matches --where: "
              + filters.stream().map(RowFilter::examples).collect(Collectors.joining("; ")));
    }
    if (!filters.isEmpty()) {
      remarks.note("--where kept " + passed + " of " + Messages.count(passed + rejected, noun));
    }
  }
}
