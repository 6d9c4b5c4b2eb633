# The public surface of release 1.0 (commit 95317c3), as that commit lists it. Never edit this.
python:
  ContactNetwork:
    members: [contacts, describe, hours, i, ids, j, links, nodes, origin, positions, remarks, snapshots, static,
      t, theta, weights, window]
  InputError: {}
  Result:
    members: [index_cases, model, random_seed, summary, time_courses, to_frame]
  StaticNetwork:
    members: [dynamic]
  TimeCourses:
    members: [cumulative, hours, index_cases, prevalence, reff, snapshots, to_frame]
  contact_based:
    positional: [network, beta, mu]
    keywords: [index_cases=None, start=0, stop=None, time_courses=False, threads=None, progress=False]
  continuous_iba:
    positional: [network, beta, mu]
    keywords: [index_cases=None, start=0, stop=None, time_courses=False]
  euler_iba:
    positional: [network, beta, mu]
    keywords: [index_cases=None, start=0, stop=None, time_courses=False, shifted=True]
  find_source:
    positional: [network, states, beta, mu]
    keywords: [method='S-DN', start=0, at=None, simulations=400000, random_seed=None, progress=False]
  iba:
    positional: [network, beta, mu]
    keywords: [index_cases=None, start=0, stop=None, time_courses=False, threads=None, progress=False, rounded=True]
  null_probability:
    positional: [network, beta, mu]
    keywords: [index_cases=None, start=0, stop=None]
  read_contacts:
    positional: [source]
    keywords: [columns=None, window=None, member=None, where=None, begin=None, end=None, time_unit=None, date_order=None,
      encoding=None, delimiter=None, decimal=None, repeats_as_weights=False]
  read_states:
    positional: [source, network]
    keywords: [encoding=None, delimiter=None]
  recovery_probability:
    positional: [network, infectious_period]
    keywords: []
  simulate:
    positional: [network, beta, mu]
    keywords: [realisations=200, random_seed=None, index_cases=None, start=0, stop=None, time_courses=False, threads=None,
      progress=False]
  well_mixed:
    positional: [network, beta, mu]
    keywords: [index_cases=None, start=0, stop=None, time_courses=False]
flags:
  describe: [--json, --columns, --window, --member, --where, --begin, --end, --time-unit, --date-order, --encoding,
    --delimiter, --decimal, --repeats-as-weights]
  run: [--columns, --window, --member, --where, --begin, --end, --time-unit, --date-order, --encoding, --delimiter,
    --decimal, --repeats-as-weights, --beta, --mu, --infectious-period, --random-seed, --seed, --model, --index-cases,
    --start, --stop, --realisations, --threads, --time-courses, --plot]
  source: [--columns, --window, --member, --where, --begin, --end, --time-unit, --date-order, --encoding, --delimiter,
    --decimal, --repeats-as-weights, --beta, --mu, --infectious-period, --random-seed, --seed, --method, --start,
    --at, --time, --simulations]
  study: []
  example: []
config: [results, datasets, sources, sources.*.path, sources.*.url, sources.*.sha256, sources.*.synthetic, sources.*.synthetic.people,
  sources.*.synthetic.days, sources.*.synthetic.random_seed, sources.*.float32_ids, sources.*.columns, sources.*.window,
  sources.*.member, sources.*.where, sources.*.begin, sources.*.end, sources.*.time_unit, sources.*.date_order,
  sources.*.encoding, sources.*.delimiter, sources.*.decimal, sources.*.repeats_as_weights, mirrors, grid, grid.beta,
  grid.beta.min, grid.beta.max, grid.beta.points, grid.infectious_period, grid.infectious_period.min, grid.infectious_period.max,
  grid.infectious_period.points, index_cases, realisations, detection_trials, random_seed, cells_per_job, extensions,
  extension_grid, extension_grid.beta, extension_grid.beta.min, extension_grid.beta.max, extension_grid.beta.points,
  extension_grid.infectious_period, extension_grid.infectious_period.min, extension_grid.infectious_period.max,
  extension_grid.infectious_period.points, extension_trials, extension_simulations]
rules: [all, check_published, describe_networks, judge_claims, publish, redraw, summarise_results, write_report]
files: [cells/SPC/CB/0000.npz, cells/SPC/IBA/0000.npz, cells/SPC/S-DN/0000.npz, cells/SPC/S-SN/0000.npz, cells/SPC/WMT/0000.npz,
  cells/SPC/appendix/all.npz, cells/SPC/detection/0000.npz, cells/SPC/distances/0000.npz, cells/SPC/focus/all.npz,
  cells/SPC/methods/0000.npz, figures/SPM-corrected/fig1.pdf, figures/SPM-corrected/fig1.png, figures/SPM-corrected/fig2.pdf,
  figures/SPM-corrected/fig2.png, figures/SPM-corrected/fig3.pdf, figures/SPM-corrected/fig3.png, figures/SPM-corrected/fig4.pdf,
  figures/SPM-corrected/fig4.png, figures/SPM-corrected/figS1.pdf, figures/SPM-corrected/figS1.png, figures/SPM-corrected/figS2.pdf,
  figures/SPM-corrected/figS2.png, figures/extension_contact_based.pdf, figures/extension_contact_based.png, figures/extension_detection_methods.pdf,
  figures/extension_detection_methods.png, figures/fig1.pdf, figures/fig1.png, figures/fig2.pdf, figures/fig2.png,
  figures/fig3.pdf, figures/fig3.png, figures/fig4.pdf, figures/fig4.png, figures/figS1.pdf, figures/figS1.png,
  figures/figS2.pdf, figures/figS2.png, figures/figS3.pdf, figures/figS3.png, figures/figS4.pdf, figures/figS4.png,
  figures/figS5.pdf, figures/figS5.png, figures/figS6.pdf, figures/figS6.png, figures/figS7.pdf, figures/figS7.png,
  figures/figS8.pdf, figures/figS8.png, figures/open_detection_baselines.pdf, figures/open_detection_baselines.png,
  figures/open_first_order.pdf, figures/open_first_order.png, figures/open_iba_error.pdf, figures/open_iba_error.png,
  figures/open_museum.pdf, figures/open_museum.png, figures/open_null_outbreaks.pdf, figures/open_null_outbreaks.png,
  figures/open_omega_averages.pdf, figures/open_omega_averages.png, figures/open_rms_readings.pdf, figures/open_rms_readings.png,
  figures/open_wmt_misprint.pdf, figures/open_wmt_misprint.png, networks/SPC.json, networks/SPC.npz, networks/SPH.json,
  networks/SPH.npz, networks/SPM-corrected.json, networks/SPM-corrected.npz, networks/SPM.json, networks/SPM.npz,
  report.html, tables/by_index_case.csv, tables/choices.csv, tables/claims.csv, tables/clock.csv, tables/detection_methods.csv,
  tables/evidence.csv, tables/extension_summary.csv, tables/first_order.csv, tables/focus.csv, tables/iba_rounding.csv,
  tables/networks.csv, tables/null_outbreaks.csv, tables/outbreak_size.csv, tables/prevalence.csv, tables/reff.csv,
  tables/reff_course.csv, tables/rms.csv, tables/source_detection.csv, tables/wmt_misprint.csv]
columns:
  by_index_case: [dataset, model, beta, mu, index_case, omega, reff, omega_all, null_share, omega_se, reff_se, omega_all_se,
    null_share_se]
  choices: [topic, dataset, measure, scope, value, value_se, simulated, resolution, note]
  claims: [claim, dataset, verdict, replication, tests, tests_met, tests_left_out, stability, firmness, evidence]
  clock: [dataset, counted_from, beta, mu, snapshots, hours, theta, iba_omega, iba_reff, wmt_omega, wmt_reff]
  detection_methods: [dataset, method, observed, beta, mu, trials, top1, top1_se, top5, top5_se, set_size, set_size_se,
    coverage, coverage_se, stated, stated_se, gain, gain_se]
  evidence: [claim, dataset, measure, scope, value, value_se, criterion, met, role, thresholds_by, simulated, resolution,
    note]
  extension_summary: [topic, dataset, measure, scope, value, value_se, simulated, resolution, note]
  first_order: [dataset, form, scale, beta, mu, snapshots, prevalence_gap, cumulative_gap, effect]
  focus: [dataset, model, beta, mu, omega, reff, omega_se, omega_per_case, omega_per_case_se, omega_all, omega_all_se,
    null_share, null_share_se, reff_se]
  iba_rounding: [dataset, beta, mu, omega, omega_unrounded, reff, reff_unrounded]
  networks: [dataset, nodes, contacts, links, snapshots, hours, theta, index_cases, window, origin, weighted, synthetic,
    file, sha256, reading]
  null_outbreaks: [dataset, beta, mu, null_probability, expected_sd, null_share, null_share_se, runs]
  outbreak_size: [dataset, model, beta, mu, omega, omega_se, omega_per_case, omega_per_case_se, omega_all, omega_all_se,
    null_share, null_share_se]
  prevalence: [dataset, model, beta, mu, individual, index_case, first_contact, snapshot, hours, prevalence, cumulative,
    prevalence_se, cumulative_se, non_null_outbreaks]
  reff: [dataset, model, beta, mu, reff, reff_se]
  reff_course: [dataset, model, beta, mu, snapshot, hours, reff, reff_se]
  rms: [dataset, model, beta, mu, rms, rms_se, rms_cumulative, rms_cumulative_se]
  source_detection: [dataset, method, beta, mu, success, success_se, success_non_null, success_non_null_se, guess,
    guess_se, guess_non_null, guess_non_null_se, trials, non_null_trials]
  wmt_misprint: [dataset, beta, mu, snapshot, hours, prevalence, cumulative, prevalence_as_printed, cumulative_as_printed]
