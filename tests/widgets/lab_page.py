"""Working the widgets of a notebook that is open in JupyterLab."""


def slider(cell, label):
    return cell.locator(".widget-slider", has_text=label)


def type_into(cell, label, value):
    readout = slider(cell, label).locator(".widget-readout")
    readout.fill(str(value))
    readout.press("Enter")


def drag(page, cell, label, *shares, steps=8):
    """Drag a slider's handle through these shares of its track."""
    track = slider(cell, label).locator(".noUi-base").bounding_box()
    slider(cell, label).locator(".noUi-handle").hover()
    page.mouse.down()
    for share in shares:
        page.mouse.move(track["x"] + share * track["width"], track["y"] + 2, steps=steps)
    page.mouse.up()
