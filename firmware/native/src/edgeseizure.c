/* Arduino and PlatformIO build only this folder, which keeps the programs beside the library out of it. */
#include "../edgeseizure.c"
