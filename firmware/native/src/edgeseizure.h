/* Arduino and PlatformIO look only in this folder. */
#include "../edgeseizure.h"
