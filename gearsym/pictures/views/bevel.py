from gearsym.errors import GearError
from gearsym.pictures.views.scene import Scene, Stage, View


def view(scene: Scene, stage: Stage, name: str) -> View:
    raise GearError("Only spur gears can be drawn so far.")
