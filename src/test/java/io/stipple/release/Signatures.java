package io.stipple.release;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Writes what a type promises, one promise a line. A list that must not grow, such as an enum's
 * constants, is a single line.
 */
final class Signatures {
  /** Their Javadoc forbids implementing them, so they may gain abstract methods. */
  private static final Set<String> NOT_FOR_IMPLEMENTING =
      Set.of(
          "io.stipple.compute.Engine",
          "io.stipple.compute.Provenance",
          "io.stipple.geometry.PointPattern");

  private static final int VISIBLE = Modifier.PUBLIC | Modifier.PROTECTED;
  private static final int PROMISED =
      VISIBLE | Modifier.STATIC | Modifier.FINAL | Modifier.ABSTRACT;

  private Signatures() {}

  static boolean isVisible(Class<?> type) {
    return (type.getModifiers() & VISIBLE) != 0
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static boolean isVisible(Member member) {
    return (member.getModifiers() & VISIBLE) != 0 && !member.isSynthetic();
  }

  static SortedSet<String> of(Class<?> type) {
    SortedSet<String> lines = new TreeSet<>();
    lines.add(declaration(type));
    supertypes(type)
        .filter(parent -> parent != Object.class && isVisible(raw(parent)))
        .forEach(parent -> lines.add("is a " + parent.getTypeName()));
    if (type.isEnum()) {
      lines.add(
          "has exactly the constants "
              + Stream.of(type.getEnumConstants()).map(c -> ((Enum<?>) c).name()).toList());
    } else if (type.isSealed()) {
      lines.add(
          "permits exactly "
              + Stream.of(type.getPermittedSubclasses()).map(Class::getName).sorted().toList());
    } else if (isForImplementing(type)) {
      lines.add(
          "needs exactly the methods "
              + methods(type, lineage(type)).stream()
                  .filter(method -> Modifier.isAbstract(method.getModifiers()))
                  .map(Signatures::erased)
                  .sorted()
                  .toList());
    }
    Stream.of(type.getDeclaredConstructors())
        .filter(Signatures::isVisible)
        .forEach(constructor -> lines.add(signature(constructor, "new")));
    // Inherited members count, so that one may move up to a supertype. The JDK's vary by version.
    List<Class<?>> ours =
        lineage(type).stream().filter(c -> c.getName().startsWith("io.stipple.")).toList();
    for (Method method : methods(type, ours)) {
      if (isVisible(method)) {
        String returned = method.getGenericReturnType().getTypeName();
        lines.add(signature(method, returned + " " + method.getName()));
      }
    }
    ours.stream()
        .flatMap(owner -> Stream.of(owner.getDeclaredFields()))
        .filter(field -> isVisible(field) && !field.isEnumConstant())
        .forEach(field -> lines.add(field(field)));
    return lines;
  }

  private static String declaration(Class<?> type) {
    if (type.isEnum()) {
      // Whether it is final or sealed shows only whether its constants have bodies.
      return words(Modifier.toString(type.getModifiers() & VISIBLE), "enum");
    }
    return words(
        Modifier.toString(type.getModifiers() & PROMISED),
        type.isSealed() ? "sealed" : "",
        type.isInterface() ? "interface" : "class",
        variables(type.getTypeParameters()));
  }

  private static boolean isForImplementing(Class<?> type) {
    return type.isInterface()
        ? !NOT_FOR_IMPLEMENTING.contains(type.getName())
        : Modifier.isAbstract(type.getModifiers())
            && Stream.of(type.getDeclaredConstructors()).anyMatch(Signatures::isVisible);
  }

  private static Stream<Type> supertypes(Class<?> type) {
    return Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .filter(parent -> raw(parent) != Enum.class)
        .flatMap(parent -> Stream.concat(Stream.of(parent), supertypes(raw(parent))));
  }

  /** The type and its supertypes. Classes come first, since their methods win. */
  private static List<Class<?>> lineage(Class<?> type) {
    List<Class<?>> lineage = new ArrayList<>(List.of(type));
    supertypes(type).map(Signatures::raw).filter(c -> !c.isInterface()).forEach(lineage::add);
    supertypes(type).map(Signatures::raw).filter(Class::isInterface).forEach(lineage::add);
    return lineage;
  }

  private static Collection<Method> methods(Class<?> type, List<Class<?>> owners) {
    Map<String, Method> nearest = new LinkedHashMap<>();
    for (Class<?> owner : owners) {
      for (Method method : owner.getDeclaredMethods()) {
        boolean staysInInterface = owner.isInterface() && Modifier.isStatic(method.getModifiers());
        if (!method.isSynthetic() && (owner == type || !staysInInterface)) {
          nearest.putIfAbsent(erased(method), method);
        }
      }
    }
    return nearest.values();
  }

  private static String erased(Method method) {
    return method.getName() + "(" + names(method.getParameterTypes(), ", ") + ")";
  }

  private static String signature(Executable member, String name) {
    String parameters = names(member.getGenericParameterTypes(), ", ");
    Type[] thrown = member.getGenericExceptionTypes();
    return words(
        Modifier.toString(member.getModifiers() & PROMISED),
        variables(member.getTypeParameters()),
        name
            + "("
            + (member.isVarArgs() ? parameters.replaceAll("\\[]$", "...") : parameters)
            + ")",
        thrown.length == 0 ? "" : "throws " + names(thrown, ", "));
  }

  private static String field(Field field) {
    int modifiers = field.getModifiers() & PROMISED;
    String line =
        words(Modifier.toString(modifiers), field.getGenericType().getTypeName(), field.getName());
    boolean isConstant =
        Modifier.isStatic(modifiers)
            && Modifier.isFinal(modifiers)
            && (field.getType().isPrimitive() || field.getType() == String.class);
    if (!isConstant) {
      return line;
    }
    try {
      field.setAccessible(true);
      return line + " = " + field.get(null);
    } catch (IllegalAccessException e) {
      throw new LinkageError("cannot read " + field, e);
    }
  }

  private static String variables(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Stream.of(variables)
            .map(each -> each.getName() + " extends " + names(each.getBounds(), " & "))
            .collect(joining(", ", "<", ">"));
  }

  private static Class<?> raw(Type type) {
    return (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
  }

  private static String names(Type[] types, String separator) {
    return Stream.of(types).map(Type::getTypeName).collect(joining(separator));
  }

  private static String words(String... words) {
    return Stream.of(words).filter(word -> !word.isEmpty()).collect(joining(" "));
  }
}
