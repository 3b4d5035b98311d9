package io.stipple.io.internal.rows;

import io.stipple.InvalidInputException;
import io.stipple.io.internal.text.Limits;
import io.stipple.io.internal.text.Messages;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers the values of the {@code --group} column, copying each name only once. */
final class GroupNames {

  private final Map<CharBuffer, Integer> numbers = new HashMap<>();
  private final List<String> names = new ArrayList<>();
  private final String option;

  GroupNames(String option) {
    this.option = option;
  }

  int number(CharBuffer value) {
    CharBuffer name = value.hasRemaining() ? value : CharBuffer.wrap(LabelColumn.BLANK);
    Integer known = numbers.get(name);
    if (known != null) {
      return known;
    }
    if (names.size() == Limits.GROUPS) {
      throw new InvalidInputException(
          "the "
              + option
              + " column has more than the limit of "
              + Messages.limit(Limits.GROUPS)
              + " different values");
    }
    String copy = name.toString();
    numbers.put(CharBuffer.wrap(copy.toCharArray()), names.size());
    names.add(copy);
    return names.size() - 1;
  }

  List<String> names() {
    return names;
  }
}
