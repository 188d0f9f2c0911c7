#pragma once
typedef __STRUCTLENS_UINTPTR_TYPE _Unwind_Ptr;
struct _Unwind_Context;
