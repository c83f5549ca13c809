package spall.systems.materials;

import java.util.function.Supplier;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Position;

/** A plugin with the values that a card gives it. Whatever its code throws becomes a message about that card. */
record BoundPlugin(Plugin plugin, Arguments arguments, Position position) {
    <T> T guarded(Supplier<T> pluginCode) {
        try {
            return pluginCode.get();
        } catch (BadInputException explained) {
            throw explained;
        } catch (Throwable failure) {
            BadInputException error = new BadInputException(
                    position, this + " (" + plugin.origin() + ") cannot be used: " + Plugin.describe(failure));
            error.initCause(failure);
            throw error;
        }
    }

    @Override
    public String toString() {
        return "the " + plugin.kind().label() + " " + plugin.name();
    }
}
