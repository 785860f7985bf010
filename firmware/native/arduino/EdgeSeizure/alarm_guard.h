// A watchdog's or software's reset leaves the pins as they were, so every way into one lowers the alarm pin first.
#pragma once

void alarm_guard_begin();
