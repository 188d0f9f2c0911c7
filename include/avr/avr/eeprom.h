#pragma once
#include <stddef.h>
#include <stdint.h>
#define EEMEM __attribute__((section(".eeprom")))
