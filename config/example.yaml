# An invented network, for machines that cannot get the real data. It says nothing about the paper.
results: results/example
datasets: [example]
sources:
  example:
    synthetic: {people: 60, days: 3, random_seed: 1}
