// The test names the chip on the compiler's command line.
#pragma once
