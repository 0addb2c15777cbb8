/* Teledisk, ImageDisk and zip files. Seed it with a small one of each, and with a packed Teledisk.
 */
#include "disks/image.h"
#include "tests/fuzz/memory_file.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct problem problem = {{0}};
    struct medium *medium = image_open(memory_file(data, size), IMAGE_READ, &problem);
    uint8_t block[BLOCK_BYTES];

    if (medium ? !medium_read(medium, medium->blocks - 1, 1, block) : !problem.text[0])
        abort();
    medium_close(medium);
    return 0;
}
