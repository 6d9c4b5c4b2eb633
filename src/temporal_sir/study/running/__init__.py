"""How a study is run: config, plan, digests, lock, resources and console. No science."""
