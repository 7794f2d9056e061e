from iaa.ui import show
from iaa.ui.sections.admitted import publish, the_list

show.title("Admitted", "Who gets in, and what to send, publish and keep.")
now = the_list.shown()
the_list.answer(now)

views = {
    "The list": the_list.admitted,
    "Look-up and letters": publish.look_up_and_letters,
    "For the public": publish.for_the_public,
    "Report and record": publish.report_and_record,
}
show.tabs("admitted-tab", views, now)
