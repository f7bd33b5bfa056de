// Plays a log through Audacious's console plug-in and prints the CPU milliseconds. Arguments: file, seconds, plug-in.
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <dlfcn.h>
#include <libaudcore/audstrings.h>
#include <libaudcore/plugin.h>
#include <libaudcore/runtime.h>

// The plug-in runs its FM core at one and a half times its output rate, which makes this the chip's own.
constexpr int OUTPUT_RATE = 35511;
constexpr int FRAME_BYTES = 4;
static long framesLeft;

// These take the place of the player's own, so that the sound is counted and dropped.
void InputPlugin::open_audio(int, int, int) {}
void InputPlugin::write_audio(const void *, int bytes) { framesLeft -= bytes / FRAME_BYTES; }
void InputPlugin::set_stream_bitrate(int) {}
bool InputPlugin::check_stop() { return framesLeft <= 0; }
int InputPlugin::check_seek() { return -1; }

int main(int, char **arguments) {
  void *library = dlopen(arguments[3], RTLD_NOW);
  if (!library) return 1;
  auto *plugin = static_cast<InputPlugin *>(dlsym(library, "aud_plugin_instance"));
  aud_set_bool("console", "resample", true);
  aud_set_int("console", "resample_rate", OUTPUT_RATE);
  if (!plugin->init()) return 1;
  StringBuf uri = filename_to_uri(arguments[1]);
  VFSFile file(uri, "r");
  framesLeft = atof(arguments[2]) * OUTPUT_RATE;
  const clock_t start = clock();
  if (!plugin->play(uri, file) || framesLeft > OUTPUT_RATE) return 1;
  printf("%f\n", 1000.0 * (clock() - start) / CLOCKS_PER_SEC);
  fflush(stdout);
  _Exit(0);
}
