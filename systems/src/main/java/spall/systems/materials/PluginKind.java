package spall.systems.materials;

import spall.material.EquationOfState;
import spall.material.FailureModel;
import spall.material.Material;
import spall.material.Parameterised;

/** The kinds of plugin. Each has names of its own. */
public enum PluginKind {
    MATERIAL(Material.class, "material", "a"),
    EQUATION_OF_STATE(EquationOfState.class, "equation of state", "an"),
    FAILURE_MODEL(FailureModel.class, "failure model", "a");

    final Class<? extends Parameterised> service;
    private final String label;
    private final String article;

    PluginKind(Class<? extends Parameterised> service, String label, String article) {
        this.service = service;
        this.label = label;
        this.article = article;
    }

    /** What messages call it. */
    public String label() {
        return label;
    }

    String withArticle() {
        return article + " " + label;
    }
}
