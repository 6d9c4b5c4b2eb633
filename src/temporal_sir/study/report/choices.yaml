# The points that the paper leaves open, each with what this study does and why. No result belongs here.
# A topic's numbers are its rows of choices.csv, and `figure` is the catalogue's name for its figure.
# A topic marked `only_with_numbers` is left out of a run that has none for it.

numbering:
  title: Who individuals 1 and 2 are
  text: >-
    The paper draws curves for “individuals 1 and 2” without naming them. We number people by ascending ID,
    numerically if all IDs are numbers, because that order does not depend on how a file is sorted.
averaging:
  title: Averaging the outbreak size
  figure: open_omega_averages
  text: >-
    The paper leaves null outbreaks, in which the index case infects no one, out of the simulated Ω, but does not
    say how it averages the rest. We pool the non-null outbreaks of all index cases, so that each outbreak counts
    once. Averaging each index case's own mean weights people equally; keeping null outbreaks gives the expected
    size. Where every outbreak is null, the first two are missing, not 0.
credit:
  title: Who is credited with an infection
  text: >-
    If several transmissions reach a person in one snapshot, the index case is credited whenever its own
    succeeded, because that is what the IBA's formula for R_eff counts. No other rule was run.
rms:
  title: What the RMS compares
  figure: open_rms_readings
  text: >-
    The paper's formula for the RMS has Ω where its text says prevalence. We follow the text, which matches the
    curves that it draws, and also give the reading with cumulative cases. An index case with no non-null
    outbreak contributes the mean of its null ones, so that every index case counts.
noise-floor:
  title: The noise floor of the RMS
  text: >-
    Two independent runs of S-DN differ by chance alone. An RMS near that distance says nothing about a model.
    The floor is measured once in each cell, so it has no standard error.
null-detection:
  title: Null outbreaks in source detection
  figure: open_detection_baselines
  text: >-
    In a null outbreak the source is the only case, and finding it is trivial. We count them, because the paper
    mentions no exclusion here, and always give the success without them too, beside that of guessing among the
    cases.
ties:
  title: Ties in source detection
  text: >-
    If k candidates share the highest likelihood and the source is among them, the trial scores 1/k, the chance
    that a random pick is right. If every likelihood is zero, it is a miss. No other rule was run.
weights:
  title: Weighted contacts
  text: >-
    The paper says only that weights are easy to add. A contact of weight w transmits with probability
    1 − (1 − β)ʷ, as w separate contacts would, and S-SN and WMT use the time average of those probabilities.
    Data without weights, such as the paper's, are unaffected.
null-probability:
  title: The probability of a null outbreak
  figure: open_null_outbreaks
  text: >-
    The paper does not derive it. It follows exactly from the times of the index case's own contacts, which
    makes it an independent check on the simulator.
iba-error:
  title: Where the IBA differs from the simulation
  figure: open_iba_error
  text: The paper compares maps by eye. Here they are subtracted.
rounding:
  title: Rounding in the IBA
  text: >-
    In double precision, the paper's formula rounds a chance of infection below about 10⁻¹⁶ to zero. In exact
    arithmetic such a remnant survives, and can grow into a new outbreak. We follow the formula as it would be
    computed, since the paper mentions no other arithmetic. The numbers show what changes if the remnants are kept.
museum:
  title: The museum data
  figure: open_museum
  only_with_numbers: true
  text: >-
    The paper does not name its day at the museum. We use 1 July 2009, the only one with the published number of
    contacts. The published numbers of individuals and pairs appear when visitors' IDs are rounded to single
    precision, which merges different people; that this happened is our inference. SPM has the rounded IDs, and
    SPM-corrected the IDs as recorded.
misprint:
  title: The misprint in the well-mixed equations
  figure: open_wmt_misprint
  text: The paper prints the recovery term as −μR, under which nobody would ever recover. We use −μI.
clock:
  title: The start of the hospital's clock
  only_with_numbers: true
  text: >-
    We count time from the first contact, as the paper says it does. The file's own clock starts a little
    earlier; the evidence on table-s1 sets both counts beside the published entries.
