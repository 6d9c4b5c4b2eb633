from temporal_sir.control.scene import Scene


def hedged(scene: Scene) -> list[Scene]:
    return [scene]
