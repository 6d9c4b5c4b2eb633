include: "workflow/Snakefile"


# An include does not pass its default target on.
rule study:
    input:
        rules.all.input,
