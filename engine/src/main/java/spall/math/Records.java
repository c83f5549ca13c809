package spall.math;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/** Takes records of scalars apart and puts them together again. They may hold lists and other such records. */
final class Records {
    private Records() {}

    static List<Scalar> flatten(Object value) {
        return value instanceof Scalar scalar
                ? List.of(scalar)
                : parts(value).stream().flatMap(part -> flatten(part).stream()).toList();
    }

    /** A record like the sample, with other scalars. */
    @SuppressWarnings("unchecked") // The copy has the sample's class.
    static <R extends Record> R like(R sample, List<Scalar> scalars) {
        return (R) rebuild(sample, scalars.iterator());
    }

    private static Object rebuild(Object sample, Iterator<Scalar> scalars) {
        if (sample instanceof Scalar) {
            return scalars.next();
        }
        List<Object> parts =
                parts(sample).stream().map(part -> rebuild(part, scalars)).toList();
        if (sample instanceof List<?>) {
            return parts;
        }
        Class<?>[] types = Stream.of(sample.getClass().getRecordComponents())
                .map(RecordComponent::getType)
                .toArray(Class<?>[]::new);
        try {
            return opened(sample.getClass().getDeclaredConstructor(types)).newInstance(parts.toArray());
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException("cannot copy " + sample.getClass(), e);
        }
    }

    private static List<?> parts(Object value) {
        if (value instanceof List<?> list) {
            return list;
        }
        if (!(value instanceof Record)) {
            throw new IllegalArgumentException("a loop or a branch can carry only scalars, not " + value.getClass());
        }
        List<Object> parts = new ArrayList<>();
        for (RecordComponent component : value.getClass().getRecordComponents()) {
            try {
                parts.add(opened(component.getAccessor()).invoke(value));
            } catch (ReflectiveOperationException e) {
                throw new IllegalArgumentException("cannot read " + component, e);
            }
        }
        return parts;
    }

    private static <T extends AccessibleObject> T opened(T member) {
        member.setAccessible(true);
        return member;
    }
}
