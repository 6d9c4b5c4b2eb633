# How each claim of Rocha and Masuda (2016) is judged. docs/verdicts.md explains the method.
#
#   reproduced          every test is met
#   not reproduced      no main test is met
#   partly reproduced   anything between
#
# A test is "measure: comparison". It is made once in each of the measure's scopes: for a grid, over all its
# cells and again over those where outbreaks happen; for curves, on each curve. A comparison names a threshold,
# or gives a bare number, which is always the paper's: an entry of its Table S1, or what its words say
# ("larger" is a difference > 0). {name} in a measure stands for that threshold's value.
#
# `datasets` are those for which the paper shows evidence; SPM-corrected is judged like SPM.
# A `general` claim is also tried on data that the paper did not use.

thresholds:
  most: {value: 0.5, by: ours, meaning: "“Most”, “mostly” and “a wide region”: more than this share."}
  nearly_all: {value: 0.9, by: ours, meaning: "“Nearly everywhere”: at least this share of cells."}
  outbreak:
    value: 0.1
    by: ours
    meaning: Outbreaks happen in a cell if S-DN's Ω is at least this. Below it, predicting no spread would agree.
  large_outbreak: {value: 0.5, by: ours, meaning: "Outbreaks are “large” from this Ω of S-DN."}
  large_beta: {value: 0.1, by: ours, meaning: "“Large β” is this or more: the top third of the axis."}
  small_beta: {value: 0.01, by: ours, meaning: "“Small β” is this or less: the bottom third."}
  large_mu: {value: 0.01, by: ours, meaning: "“Large μ” is this or more: the top third of the axis."}
  small_mu: {value: 0.001, by: ours, meaning: "“Small μ” is this or less: the bottom third."}
  omega_error: {value: 0.1, by: ours, meaning: "Two values of Ω agree if they differ by no more than this."}
  small_rms: {value: 0.05, by: ours, meaning: "A “small” RMS, as a share of the population."}
  reff_error: {value: 0.2, by: ours, meaning: "R_eff agrees with S-DN's within this share of it."}
  reff_floor: {value: 0.05, by: ours, meaning: "In a cell, R_eff also agrees within this many people."}
  correlated: {value: 0.9, by: ours, meaning: "The least correlation of a good estimate of R_eff(i)."}
  strongest: {value: 0.1, by: ours, meaning: "The share of index cases that are the “strongest spreaders”."}
  prominence: {value: 0.1, by: ours, meaning: "A peak stands out by this share of its curve's maximum."}
  shift: {value: 1, by: ours, meaning: "A “shifted” peak is this many hours or more from S-DN's highest."}
  nobody: {value: 0.000001, by: ours, meaning: "“Nothing” spreads: fewer people than this, for rounding."}
  converged: {value: 0.9, by: ours, meaning: "R_eff(t) has “converged” at this share of its final value."}
  second_order:
    value: 1.8
    by: ours
    meaning: Models that are equal to first order differ as the square of β and μ; the least power accepted.
  early_hours: {value: 10, by: paper, meaning: "The hours in which S-SN is said to lead WMT."}
  day: {value: 24, by: paper, meaning: "The hours in which R_eff(t) is said to converge."}
  often: {value: 0.2, by: paper, meaning: "The detection success claimed for most cells."}
  usually: {value: 0.8, by: paper, meaning: "The detection success claimed where outbreaks are not large."}
  hard_beta: {value: 0.1, by: paper, meaning: "Detection is said to be hard above this β…"}
  hard_period: {value: 1000, by: paper, meaning: "…together with 1/μ above this many snapshots."}
  few: {value: 10, by: ours, meaning: "A curve of fewer non-null outbreaks gets a warning; no verdict changes."}
  firm: {value: 0.95, by: ours, meaning: "A verdict is firm if this share of resamples gives it again."}

claims:
  table-s1:
    statement: The data sets have the published sizes.
    datasets: [SPC, SPM, SPH]
    remark: Each entry must match to the last printed digit.
    by_dataset:
      SPC:
        main: {Individuals: = 113, Contacts: = 20818, Pairs: = 2196}
        supporting: {Hours: = 58.99, θ: = 0.0347}
      SPM:
        main: {Individuals: = 72, Contacts: = 6980, Pairs: = 691}
        supporting: {Hours: = 7.29, θ: = 0.1479}
      SPH:
        main: {Individuals: = 75, Contacts: = 32424, Pairs: = 1139}
        supporting: {Hours: = 96.57, θ: = 0.0497}

  second-wave:
    statement: IBA and S-DN show later waves; S-SN and WMT have one, shifted, peak.
    datasets: [SPC]
    main:
      Peaks of IBA: "> 1"
      Peaks of S-DN: "> 1"
    supporting:
      Peaks of S-SN: = 1
      Peaks of WMT: = 1
      Hours between the highest peaks of S-SN and S-DN: ">= shift"
      Hours between the highest peaks of WMT and S-DN: ">= shift"

  static-early:
    statement: S-SN grows earlier than WMT in the first 10 hours.
    datasets: [SPC]
    general: true
    main:
      Mean prevalence in the first {early_hours} h, S-SN minus WMT: "> 0"

  first-contact:
    statement: Individual 2 spreads nothing before its first contact, unlike in S-SN and WMT.
    datasets: [SPM, SPH]
    main:
      People infected before that contact in IBA: < nobody
      People infected before that contact in S-DN: < nobody
    supporting:
      People infected before that contact in S-SN: ">= nobody"
      People infected before that contact in WMT: ">= nobody"

  iba-prevalence:
    statement: The RMS of IBA from S-DN is small nearly everywhere, and that of S-SN is larger.
    datasets: [SPC, SPM, SPH]
    general: true
    main:
      Share of cells where IBA's RMS is at most {small_rms}: ">= nearly_all"
      Share of cells where S-SN's RMS is larger than IBA's: "> most"

  iba-omega:
    statement: IBA estimates the outbreak size Ω of S-DN well in a wide region, and worse at large μ.
    datasets: [SPC]
    general: true
    main:
      Share of cells where IBA's Ω is within {omega_error} of S-DN's: "> most"
    supporting:
      IBA's mean absolute error in Ω, large μ minus small μ: "> 0"

  static-omega:
    statement: >-
      S-SN at large β, and WMT mostly, overestimate Ω; they agree with S-DN only at large β and small μ.
    datasets: [SPC]
    general: true
    remark: “The corner” is large β with small μ.
    main:
      Share of large-β cells outside the corner where S-SN's Ω is over {omega_error} too high: "> most"
      Share of cells outside the corner where WMT's Ω is over {omega_error} too high: "> most"
    supporting:
      Share of cells in the corner where S-SN's Ω is within {omega_error}: "> most"
      Share of cells in the corner where WMT's Ω is within {omega_error}: "> most"
      Share of cells outside the corner where S-SN's Ω is within {omega_error}: <= most
      Share of cells outside the corner where WMT's Ω is within {omega_error}: <= most

  iba-reff:
    statement: IBA estimates R_eff(i) and R_eff well, and better than S-SN does.
    datasets: [SPC, SPM, SPH]
    general: true
    remark: The relative error of R_eff(i) is the sum of its absolute errors over the sum of S-DN's values.
    main:
      Correlation of IBA's R_eff(i) with S-DN's: ">= correlated"
      Relative error of IBA's R_eff(i): <= reff_error
      Share of cells where IBA's R_eff agrees with S-DN's: "> most"
    supporting:
      Relative error of R_eff(i), S-SN minus IBA: "> 0"
      Share of cells where IBA's R_eff is closer than S-SN's: "> most"

  super-spreaders:
    statement: The static network underestimates the strongest spreaders.
    datasets: [SPC]
    general: true
    remark: Ranking by S-DN favours index cases that were lucky in it; the ranking by IBA is free of that.
    main:
      R_eff(i) of the strongest by S-DN, S-SN over S-DN: < 1
      Share of the strongest by S-DN that S-SN underestimates: "> most"

  static-reff:
    statement: S-SN and WMT overestimate R_eff, except when β and μ are both small.
    datasets: [SPC, SPM, SPH]
    general: true
    remark: “The corner” is small β with small μ. “Too high” is higher than S-DN's by more than agreement allows.
    main:
      Share of cells outside the corner where S-SN's R_eff is too high: "> most"
      Share of cells outside the corner where WMT's R_eff is too high: "> most"
    supporting:
      Share of cells in the corner where S-SN's R_eff is too high: <= most
      Share of cells in the corner where WMT's R_eff is too high: <= most

  early-times:
    statement: R_eff(t) converges within a day.
    datasets: [SPC]
    general: true
    remark: WMT's R_eff is constant, so it is not tested.
    main:
      Share of IBA's final R_eff reached at {day} h: ">= converged"
      Share of S-DN's final R_eff reached at {day} h: ">= converged"
      Share of S-SN's final R_eff reached at {day} h: ">= converged"

  other-data-reff:
    statement: S-SN agrees with S-DN on R_eff(i) for SPM, and overestimates it for SPH.
    datasets: [SPM, SPH]
    remark: The slope is that of S-SN's R_eff(i) on S-DN's, by least squares through the origin.
    by_dataset:
      SPM:
        main:
          Distance of the slope from 1: <= reff_error
          Relative error of S-SN's R_eff(i): <= reff_error
      SPH:
        main:
          Slope minus 1: "> reff_error"
          Share of index cases that S-SN overestimates: "> most"

  source-20:
    statement: The source is found in over 20% of outbreaks in most cells.
    datasets: [SPC, SPM, SPH]
    general: true
    remark: The paper does not say whether null outbreaks count, so the claim is tested both ways.
    main:
      Share of cells with success above {often}: "> most"
    supporting:
      Share of cells with success above {often}, without null outbreaks: "> most"

  source-80:
    statement: >-
      The source is found in over 80% of outbreaks when they are not large, and less often for β > 0.1 with
      1/μ > 1,000.
    datasets: [SPC, SPM, SPH]
    general: true
    remark: “The corner” is β > 0.1 with 1/μ > 1,000. The claim is tested with and without null outbreaks.
    main:
      Share of cells with Ω below {large_outbreak} that have success above {usually}: "> most"
    supporting:
      Share of cells with Ω below {large_outbreak} that have success above {usually}, without null outbreaks: "> most"
      Share of cells in the corner with success of at most {usually}: "> most"
      Share of cells in the corner with success of at most {usually}, without null outbreaks: "> most"

  first-order:
    statement: The Euler form of the continuous-time model equals the IBA to first order.
    datasets: [SPC, SPM, SPH]
    general: true
    remark: >-
      The order is the power of β and μ with which the largest gap from the IBA shrinks. The paper sets aside a
      shift of one snapshot: “Euler” takes it out of the equations, “a snapshot later” out of the result. The
      latter leaves one more step of recovery, so only its cumulative cases are tested.
    main:
      "Order of the gap in prevalence: Euler": ">= second_order"
      "Order of the gap in cumulative cases: Euler": ">= second_order"
    supporting:
      "Order of the gap in cumulative cases: Euler as printed, a snapshot later": ">= second_order"
